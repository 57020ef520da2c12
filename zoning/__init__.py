"""Who lives and works behind the walls: zones, buildings, and the weight of each class."""
