"""A member of any theory, as every structure lays it.

description     what the generator says of a theory
parameters      a theory's parameters, and the keys that give them
keys            those keys as fields of a table, a step or a taper
cross_sections  named sets of parameters, and the stresses at their fibres
own_theories    a table whose member is of a user's theory
profile         spans, steps and tapers -> the parameters of each bar
laying          nodes and a profile -> bars in the network
hinges, tendons

The rest is one girder on a line of supports: the types `beam` and `curved`, and a user's theory by itself.

structure       the keys that they share
redundants      work equations -> redundant forces
system          the network, its loads and its reactions
stability       which parameters are loads, and the factor on them at which it buckles
nonlinear       the same system, where a redundant stands in the energy
drawing         its picture
"""
