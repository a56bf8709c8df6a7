"""What a call needs from the machine: its time limit, Ctrl-C, a progress line and worker processes."""
