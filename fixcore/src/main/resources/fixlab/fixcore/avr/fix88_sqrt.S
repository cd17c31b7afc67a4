; 8:8 square root, rounded down: a straight line between two table entries
; comes within one LSB, and squaring that estimate makes it exact.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r18-r21, r30, r31
; needs: fix88_sqrt_table.S

; r19:r18 = the table at entry r30, with Z left at the next.
        .macro  root_entry
        lsl     r30
        ldi     r31, 0
        subi    r30, lo8(-(fix88_sqrt_table))
        sbci    r31, hi8(-(fix88_sqrt_table))
        lpm     r18, Z+
        lpm     r19, Z+
        .endm

; r19:r18 = the table at r30 + fraction / 256. From entry 8 on, the rise fits a byte.
        .macro  root_line fraction
        root_entry
        lpm     r20, Z
        sub     r20, r18
        mul     r20, \fraction
        add     r18, r1
        clr     r1              ; keeps the carry
        adc     r19, r1
        .endm

        .macro  root_shift places
        .rept   \places
        lsr     r19
        ror     r18
        .endr
        .endm

        .text
        .global fix88_sqrt
fix88_sqrt:
        cpi     r25, 8
        brge    .Llarge
        cpi     r24, 128
        cpc     r25, r1
        brlt    .Lsmall

; In between, the table is too coarse: take the root of 16 a, and divide it by 4.
        mov     r30, r25
        swap    r30
        mov     r21, r24
        swap    r21
        eor     r30, r21
        andi    r21, 0xf0
        eor     r30, r21
        root_line r21
        root_shift 3

; The estimate e is right or one too large. The radicand is so near e * e that its low 16 bits,
; r24:0, tell which.
.Lcheck:
        fmul    r19, r18
        sub     r24, r0
        mul     r18, r18
        neg     r0
        sbc     r24, r1
        lsl     r24             ; carry if e is too large
        movw    r24, r18
        sbci    r24, 0
        sbci    r25, 0
        clr     r1
        ret

.Llarge:
        mov     r30, r25
        root_line r24
        root_shift 1
        rjmp    .Lcheck

; The table has the root of 256 a itself, which is 16 times too large.
.Lsmall:
        mov     r30, r24
        sbrc    r25, 7
        ldi     r30, 0          ; a negative number gives 0
        root_entry
        subi    r18, 2
        sbci    r19, 0
        root_shift 5
        movw    r24, r18
        ret
