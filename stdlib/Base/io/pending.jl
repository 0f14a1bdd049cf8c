export allocated_bytes, divrem
