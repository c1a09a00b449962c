(list) @fold
