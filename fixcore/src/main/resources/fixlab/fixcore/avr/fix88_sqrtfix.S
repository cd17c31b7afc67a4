; 8:8 square root as Cornell ECE 476 does it: the integer part i first, then the fraction f by
; successive approximation. Exact, rounded down.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r18-r23

        .text
        .global fix88_sqrtfix
fix88_sqrtfix:
        tst     r25
        brmi    .Lnegative
        ldi     r19, -1
1:      subi    r19, -2         ; a square is a sum of odd numbers
        sub     r25, r19
        brcc    1b
        add     r25, r19        ; a - i * i
        dec     r19             ; 2 i
        ldi     r18, 0          ; f
        ldi     r20, 0x80       ; the bit on trial
        ldi     r21, 0
2:      or      r18, r20
        mul     r18, r18        ; r1:r0:r22 = f * f + 2 i f
        movw    r22, r0
        mul     r18, r19
        add     r0, r23
        adc     r1, r21
        cp      r21, r22
        cpc     r24, r0
        cpc     r25, r1
        brsh    3f
        eor     r18, r20        ; too much: take the bit back
3:      lsr     r20
        brne    2b
        lsr     r19
        movw    r24, r18
        clr     r1
        ret

.Lnegative:
        ldi     r24, 0
        ldi     r25, 0
        ret
