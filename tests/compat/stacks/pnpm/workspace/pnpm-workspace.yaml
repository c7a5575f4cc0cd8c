packages:
  - apps/*
  - packages/*
# Strict: a package can import only what it declares.
hoist: false
