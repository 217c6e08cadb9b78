// Node loads this in place of each CSS file.
