"""What statements mean: statements to constraints, and constraints to statements."""
