; sqrtfixSlow(x) + y
; in: r25:r24 = x, r23:r22 = y    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        push r16
        push r17
        ; sqrtfixSlow(x)    [fix88_sqrt_slow]
        movw r16, r22
        rcall fix88_sqrt_slow
        ; sqrtfixSlow(x) + y    [fix_add]
        add r24, r16
        adc r25, r17
        pop r17
        pop r16
        ret

; 8:8 square root in the steps of the C macro: lsqrt((long) a << 8).
; in: r25:r24 = a    out: r25:r24    clobbers: r18-r23, r26, r27, r30, r31

fix88_sqrt_slow:
        tst     r25
        brmi    1f
        ldi     r22, 0          ; (long) a << 8
        mov     r23, r24
        mov     r24, r25
        lsl     r25
        sbc     r25, r25
        jmp     fix_sqrt32
1:      ldi     r24, 0
        ldi     r25, 0
        ret

; The square root of a 32-bit integer, rounded down: 16 rounds of shift and subtract.
; in: r25:r22 = n, unsigned    out: r25:r24    clobbers: r18-r23, r26, r27, r30, r31

fix_sqrt32:
        ldi     r18, 0          ; the root so far, in r21:r18
        ldi     r19, 0
        movw    r20, r18
        movw    r26, r18        ; a power of four, in r31:r30:r27:r26
        ldi     r30, 0
        ldi     r31, 0x40
1:      or      r18, r26        ; try root + power
        or      r19, r27
        or      r20, r30
        or      r21, r31
        cp      r22, r18
        cpc     r23, r19
        cpc     r24, r20
        cpc     r25, r21
        brlo    2f
        sub     r22, r18
        sbc     r23, r19
        sbc     r24, r20
        sbc     r25, r21
        add     r18, r26        ; it fits: halving will leave the power in the root
        adc     r19, r27
        adc     r20, r30
        adc     r21, r31
        rjmp    3f
2:      eor     r18, r26        ; too much
        eor     r19, r27
        eor     r20, r30
        eor     r21, r31
3:      lsr     r21
        ror     r20
        ror     r19
        ror     r18
        lsr     r31
        ror     r30
        ror     r27
        ror     r26
        brcs    4f
        lsr     r31
        ror     r30
        ror     r27
        ror     r26
        rjmp    1b
4:      movw    r24, r18
        ret
        .size expression, .-expression
