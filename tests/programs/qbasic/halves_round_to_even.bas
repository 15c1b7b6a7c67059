DIM a(4): a(2) = 7
n% = .5: m& = 1.5
PRINT n%; m&; CINT(-2.5); CLNG(3.5); a(2.5); a(1.5); 7.5 \ 2; 6.5 MOD 4; LEFT$("abcd", 2.5)
