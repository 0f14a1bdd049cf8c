export cld
