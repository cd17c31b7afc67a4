; 8:8 square, in Atmel syntax.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r20, r21
.def    al = r20
.def    ah = r21

square88:
        movw    ah:al, r25:r24
        mul     al, al
        mov     r24, r1
        mul     ah, ah
        mov     r25, r0
        fmulsu  ah, al          ; twice the cross product
        add     r24, r0
        adc     r25, r1
        clr     r1
        ret
