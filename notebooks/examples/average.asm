; The mean of two signed words, rounded down, with registers named as in Atmel's notes.
; in: r23:r22 and r21:r20    out: r18:r17
.def    low_byte  = r17
.def    high_byte = r18

average:
        mov     low_byte, r22
        mov     high_byte, r23
        add     low_byte, r20
        adc     high_byte, r21
        clc
        brge    halve           ; S is the sign of the 17-bit sum
        sec
halve:  ror     high_byte
        ror     low_byte
        ret
