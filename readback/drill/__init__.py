"""Practice for trainees, on the console's widgets and the same check. It knows no register."""
