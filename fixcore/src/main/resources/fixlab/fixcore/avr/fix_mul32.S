; The low 32 bits of a 32-bit product, as C multiplies two longs: ten partial products.
; in: r25:r22 = a, r21:r18 = b    out: r25:r22    clobbers: r0, r26, r27, r30, r31

; Adds a partial product from byte 1 up.
        .macro  mul32_byte1 x, y
        mul     \x, \y
        add     r27, r0
        adc     r30, r1
        clr     r1              ; keeps the carry
        adc     r31, r1
        .endm

        .text
        .global fix_mul32
fix_mul32:
        mul     r22, r18        ; the product gathers in r31:r30:r27:r26
        movw    r26, r0
        mul     r23, r19
        movw    r30, r0
        mul32_byte1 r22, r19
        mul32_byte1 r23, r18
        mul     r22, r20        ; from byte 2 up
        add     r30, r0
        adc     r31, r1
        mul     r24, r18
        add     r30, r0
        adc     r31, r1
        mul     r22, r21        ; byte 3 alone
        add     r31, r0
        mul     r23, r20
        add     r31, r0
        mul     r24, r19
        add     r31, r0
        mul     r25, r18
        add     r31, r0
        movw    r22, r26
        movw    r24, r30
        clr     r1
        ret
