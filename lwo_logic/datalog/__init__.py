"""Stratified Datalog over integers, and two engines that run it. Knows nothing of ontologies."""
