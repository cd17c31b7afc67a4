; 8:8 sine and cosine of -90 to 90 degrees: the 12-step CORDIC of Cornell ECE 476, bit for bit.
; Step n turns the vector (x, y) by atan(2^-n) toward the angle, which takes only shifts and adds.
; The steps are unrolled, so that each knows its shift and the multiplier can do the long ones.
; in: r25:r24 = angle    out: r25:r24 = sine, r23:r22 = cosine
; clobbers: r0, r18, r20, r21, r26, r27, r30, r31

; to = from >> n. Where it multiplies, r18 holds 2^(8-n), or 2^(16-n) past a whole byte.
        .macro  cordic_shift tohi, tolo, hi, lo, n
        .if     \n <= 2
        movw    \tolo, \lo
        .rept   \n
        asr     \tohi
        ror     \tolo
        .endr
        .elseif \n < 8
        mulsu   \hi, r18
        movw    \tolo, r0
        mul     \lo, r18
        or      \tolo, r1
        .elseif \n == 8
        mov     \tolo, \hi
        mov     \tohi, \hi
        asr     \tohi           ; the high byte is -2 to 1, so this leaves its sign
        .else
        mulsu   \hi, r18
        mov     \tolo, r1
        sbc     \tohi, \tohi    ; carry is the sign
        .endif
        .endm

        .macro  cordic_step n, angle
        .if     \n > 8
        ldi     r18, 1 << (16 - \n)
        .elseif (\n > 2) && (\n < 8)
        ldi     r18, 1 << (8 - \n)
        .endif
        cordic_shift r27, r26, r21, r20, \n
        cordic_shift r31, r30, r23, r22, \n
        sbrc    r25, 7
        rjmp    8f
        sub     r22, r26        ; turn left
        sbc     r23, r27
        add     r20, r30
        adc     r21, r31
        subi    r24, lo8(\angle)
        sbci    r25, hi8(\angle)
        rjmp    9f
8:      add     r22, r26        ; turn right
        adc     r23, r27
        sub     r20, r30
        sbc     r21, r31
        subi    r24, lo8(-\angle)
        sbci    r25, hi8(-\angle)
9:
        .endm

        .text
        .global fix88_sincos
fix88_sincos:
        ldi     r22, 0x9b       ; x, in r23:r22, starts at 0.607
        ldi     r23, 0
        ldi     r20, 0          ; y, in r21:r20
        ldi     r21, 0
        sbiw    r24, 1          ; angle > 0 is now a test of the sign
        brvc    1f
        adiw    r24, 1          ; -128 degrees must stay negative
1:      cordic_step 0, 11520    ; 45 degrees
        cordic_step 1, 6800     ; 26.565
        cordic_step 2, 3593     ; 14.0362
        cordic_step 3, 1824     ; 7.12502
        cordic_step 4, 915      ; 3.57633
        cordic_step 5, 458      ; 1.78991
        cordic_step 6, 229      ; 0.895174
        cordic_step 7, 114      ; 0.447614
        cordic_step 8, 57       ; 0.223811
        cordic_step 9, 28       ; 0.111906
        cordic_step 10, 14      ; 0.055953
        cordic_step 11, 7       ; 0.027977
        movw    r24, r20
        clr     r1
        ret
