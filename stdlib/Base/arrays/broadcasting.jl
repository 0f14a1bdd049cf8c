# The names of Base.Broadcast that dotted syntax and the rest of Base use.

import Base.Broadcast: AbstractArrayStyle, BroadcastFunction, BroadcastStyle, Broadcasted, DefaultArrayStyle, Scalar,
    andand, broadcast, broadcast!, broadcastable, broadcasted, materialize, materialize!, oror, with_keywords

export Broadcast, broadcast, broadcast!
