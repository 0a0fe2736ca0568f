"""A pandas DataFrame as CSV. Pandas is imported only once a frame has been given."""
from __future__ import annotations

import math
from typing import Any

from . import _numbers


def csv(frame: Any) -> bytes:
    # An index of labels names the rows, and pandas' own row numbers do not.
    labelled = any(name is not None for name in frame.index.names) or frame.index.dtype.kind not in "iu"
    # One missing cell turns a column's 1 into 1.0, which as a label is another one.
    return str(_as_printed(frame).convert_dtypes().to_csv(index=labelled)).encode()


def _as_printed(frame: Any) -> Any:
    """Copies a frame, with each float in its cells and labels as the decimal that NumPy prints for it."""
    import pandas
    table = pandas.DataFrame(frame)
    # The columns go by position, since two may have the same label.
    cells = {position: _column(table.iloc[:, position]) for position in range(table.shape[1])}
    copy = pandas.DataFrame(cells, index=range(len(table)))
    copy.index, copy.columns = _labels(table.index), _labels(table.columns)
    return copy


def _column(column: Any) -> Any:
    import pandas
    if _numbers.holds_non_doubles(column):
        # Among objects, pandas' own NA would keep it from seeing that the rest are numbers.
        return pandas.Series([math.nan if cell is pandas.NA else cell for cell in _numbers.plain(column)], dtype=object)
    return column.reset_index(drop=True)


def _labels(index: Any) -> Any:
    import pandas
    if isinstance(index, pandas.MultiIndex):
        levels = [_labels(index.get_level_values(level)) for level in range(index.nlevels)]
        return pandas.MultiIndex.from_arrays(levels, names=index.names)
    if _numbers.holds_non_doubles(index):
        return pandas.Index(_numbers.plain(index), dtype=object, name=index.name)
    return index
