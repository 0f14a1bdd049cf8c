# These work without this module, as they do at Julia's prompt, so Base has the code.

export code_warntype, code_native, code_llvm, subtypes, supertypes, methodswith, varinfo, versioninfo, edit, less

import Base: code_warntype, code_native, code_llvm, subtypes, supertypes
