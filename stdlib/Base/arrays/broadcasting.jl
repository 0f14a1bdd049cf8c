# The names of Base.Broadcast that dotted syntax and the rest of Base use.

export Broadcast, broadcast, broadcast!

const BroadcastFunction = Base.Broadcast.BroadcastFunction
const BroadcastStyle = Base.Broadcast.BroadcastStyle
const Broadcasted = Base.Broadcast.Broadcasted
const broadcast = Base.Broadcast.broadcast
const broadcast! = Base.Broadcast.broadcast!
const broadcastable = Base.Broadcast.broadcastable
const broadcasted = Base.Broadcast.broadcasted
const materialize = Base.Broadcast.materialize
const materialize! = Base.Broadcast.materialize!
const andand = Base.Broadcast.andand
const oror = Base.Broadcast.oror
const with_keywords = Base.Broadcast.with_keywords
