"""One girder on a line of supports, by any theory: the front end of `beam`, `curved` and users' theories.

description   what the generator says of a theory
structure     the keys that all such types share
parameters    spans, steps and tapers -> the parameters of each bar
redundants    work equations -> redundant forces
relative      the bars' dofs, where a stiff coupling made the kernels' fields other than those stated
system        all that -> a network, its loads and its reactions
stability     which parameters are loads, and the factor on them at which it buckles
nonlinear     the same system, where a redundant stands in the energy
"""
