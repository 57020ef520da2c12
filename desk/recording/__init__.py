"""The forms in which barriers, defects and measurements are entered at a desk."""
