; 4:12 multiply, rounded to nearest: bits 12 to 27 of the signed 32-bit product.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18, r20, r21

        .text
        .global fix412_mul_nearest
fix412_mul_nearest:
        movw    r20, r24        ; mulsu reaches only r16-r23
        ldi     r18, 0          ; bits 8-31 of the product gather in r18:r25:r24
        mulsu   r21, r22        ; one cross product
        movw    r24, r0
        mul     r20, r22        ; low * low, which cannot overflow it
        add     r24, r1
        adc     r25, r18
        subi    r24, lo8(-8)    ; half of the last place
        sbci    r25, hi8(-8)
        mulsu   r23, r20        ; the other cross product
        add     r24, r0
        adc     r25, r1
        brge    1f              ; the S flag is the true sign of the sum
        ldi     r18, -1
1:      muls    r21, r23        ; high * high
        add     r25, r0
        adc     r18, r1
        eor     r24, r25        ; of the six nibbles, keep the middle four
        andi    r24, 0xf0
        eor     r24, r25
        swap    r24
        eor     r25, r18
        andi    r25, 0xf0
        eor     r25, r18
        swap    r25
        clr     r1
        ret
