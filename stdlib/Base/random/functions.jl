# Base exports these two. Their methods are in Random.

export rand, randn

function rand end
function randn end
