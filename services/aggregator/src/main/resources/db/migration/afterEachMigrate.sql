-- Flyway runs this in each migration's transaction. It has changed the search path for the whole session, which a pooler
-- hands to another client as soon as the transaction ends.
RESET search_path;
