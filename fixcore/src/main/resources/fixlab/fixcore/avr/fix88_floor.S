; 8:8 floor: clearing the fraction rounds down, whatever the sign.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix88_floor
fix88_floor:
        ldi     r24, 0
        ret
