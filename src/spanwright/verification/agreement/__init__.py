"""Agreement: the theory gives what someone else gives. A change of theory moves these claims.

Each module or package in these folders may offer `claims()`, which is found by name.

    statics      free bodies, geometry and textbook results
    papers       printed equations and tables

So are the claims of `../witnesses/`: a second model of each system. `own` runs those on a user's theory.
"""
