"""What is drawn, as plain data. Knows no mechanics."""
