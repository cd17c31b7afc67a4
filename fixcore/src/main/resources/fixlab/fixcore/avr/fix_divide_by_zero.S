; What a divide gives for a zero divisor: the largest or smallest value by the sign of a, or 0.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix_divide_by_zero
fix_divide_by_zero:
        sbiw    r24, 0
        breq    1f              ; 0 / 0 is 0
        cpi     r25, 0x80       ; carry if the numerator is positive
        sbc     r24, r24
        ldi     r25, 0x80
        add     r25, r24        ; 0x7fff or 0x8000
1:      ret
