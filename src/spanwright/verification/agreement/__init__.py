"""Agreement: the theory gives what someone else gives. A change of theory moves these claims.

Each module or package in one of these folders may offer `claims()`, which is found by name.

    statics      free bodies, geometry and textbook results
    papers       printed equations and tables
    witnesses    a second model of each system
"""
