"""What every system is described in, and what runs the engine on that description."""
