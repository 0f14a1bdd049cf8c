# Julia's home of the kinds of characters.

export textwidth, isvalid, islowercase, isuppercase, isletter, isdigit, isnumeric, iscntrl, ispunct, isspace, isprint,
    isxdigit, lowercase, uppercase, titlecase, lowercasefirst, uppercasefirst
