"""The search on clingo, for what the Datalog rules leave open (docs/search.md)."""
