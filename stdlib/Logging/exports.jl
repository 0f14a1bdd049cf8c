# The logging macros work without this module, so Base has the code.

export AbstractLogger, ConsoleLogger, SimpleLogger, NullLogger, LogLevel, Debug, Info, Warn, Error, BelowMinLevel,
    AboveMaxLevel, current_logger, global_logger, with_logger, disable_logging

import Base: AbstractLogger, ConsoleLogger, SimpleLogger, NullLogger, LogLevel, Debug, Info, Warn, Error, BelowMinLevel,
    AboveMaxLevel, current_logger, global_logger, with_logger, disable_logging, handle_message, shouldlog,
    min_enabled_level, catch_exceptions
