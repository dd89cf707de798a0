"""Independent calculations that the tests compare with. None shares a method with the package."""
