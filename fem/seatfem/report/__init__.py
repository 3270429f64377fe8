"""What every report is made of: figures as text, charts, scenes and pages."""
