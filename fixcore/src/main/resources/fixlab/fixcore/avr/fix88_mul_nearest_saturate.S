; 8:8 multiply, rounded to nearest, saturating. It fits if the top byte only repeats the sign.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18, r20, r21

        .text
        .global fix88_mul_nearest_saturate
fix88_mul_nearest_saturate:
        movw    r20, r24        ; mulsu reaches only r16-r23
        ldi     r18, 0          ; bits 8-31 of the product gather in r18:r25:r24
        mulsu   r21, r22        ; one cross product
        movw    r24, r0
        mul     r20, r22        ; low * low, which cannot overflow it
        lsl     r0              ; the rounding bit
        adc     r24, r1
        adc     r25, r18
        mulsu   r23, r20        ; the other cross product
        add     r24, r0
        adc     r25, r1
        brge    1f              ; the S flag is the true sign of the sum
        ldi     r18, -1
1:      muls    r21, r23        ; high * high
        add     r25, r0
        adc     r18, r1
        mov     r0, r25
        lsl     r0
        clr     r1              ; keeps the carry
        adc     r18, r1         ; 0 if the product fits
        breq    2f
        cpi     r18, 0x80       ; carry if it is positive
        sbc     r24, r24        ; 0xff if too large
        ldi     r25, 0x80
        add     r25, r24        ; 0x7fff or 0x8000
2:      ret
