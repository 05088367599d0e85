"""What one piece of text says, wherever it stands. Every step of extraction uses these."""
