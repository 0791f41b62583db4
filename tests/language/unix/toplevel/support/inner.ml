val inner == 2;
