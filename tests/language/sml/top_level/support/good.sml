val used = 1; infix 5 <?> fun a <?> b = a + b + used;
