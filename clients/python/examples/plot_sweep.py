"""Plots how much a cardinal rule gains in the paper's example, as the chance eps of an unusual stake grows.

    python3 plot_sweep.py sweep.png
"""
import sys

import matplotlib.pyplot as plt

import anonvote

SWEEP = {"sweep": {
    "parameters": {"n": [3, 4, 5], "eps": {"from": "1e-6", "to": "0.1", "steps": 50, "scale": "log"}},
    "environment": {"values": [-100, -1, 1, 10], "types": [
        {"name": "high", "count": 2, "probabilities": ["1/2-eps", "eps", "eps", "1/2-eps"]},
        {"name": "low", "count": "n-2", "probabilities": ["eps", "1/2-eps", "1/2-eps", "eps"]}]}}}

frame = anonvote.solve(SWEEP).to_frame()

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
for agents, rows in frame.groupby("agents"):
    axes.semilogx(rows["eps"], rows["cardinalOverOrdinal"], label=f"{agents} agents")
axes.set(xlabel="ε, the chance of an unusual stake", ylabel="cardinal welfare / ordinal welfare")
axes.legend()
figure.savefig(sys.argv[1] if sys.argv[1:] else "sweep.png", dpi=150)
print(f"{len(frame)} environments; with 3 agents the ratio tends to {frame['cardinalOverOrdinal'][0]:.3f}")
