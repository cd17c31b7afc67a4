; Saturating Q15 multiply: the top 16 bits of twice the signed 32-bit product.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r21
mulq15: movw    r20, r24        ; the fmul family reaches only r16-r23
        clr     r18
        fmuls   r21, r23        ; high * high
        movw    r24, r0
        fmul    r20, r22        ; low * low: C is its 17th bit, and bit 0 of r24 is free
        adc     r24, r18
        mov     r19, r1
        fmulsu  r21, r22        ; a cross product: C is its sign
        sbc     r25, r18
        add     r19, r0
        adc     r24, r1
        adc     r25, r18
        fmulsu  r23, r20
        sbc     r25, r18
        add     r19, r0
        adc     r24, r1
        adc     r25, r18
        cpi     r24, 1          ; only -1 * -1 gives 0x8000, from which taking 1 overflows
        cpc     r25, r18
        brvc    done
        sbiw    r24, 1
done:   clr     r1
        ret
