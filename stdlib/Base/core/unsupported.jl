export SubString, view, reverse!, EOFError
function peek end
function popfirst! end
