"""From files and keywords to checked, immutable objects: keys, quantities, units, limits and complaints."""
