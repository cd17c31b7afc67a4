; [1, 2.5, -4][x]
; in: r25:r24 = x    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; [1, 2.5, -4][x]
        cpi r25, 0
        brbc 4, .L0
        ldi r25, 0
.L0:
        cpi r25, 2
        brbs 0, .L1
        ldi r25, 2
.L1:
        add r25, r25
        mov r30, r25
        ldi r31, 0
        subi r30, lo8(-(.L2))
        sbci r31, hi8(-(.L2))
        lpm r24, Z+
        lpm r25, Z+
        ret
.L2:
        .byte 0, 1, 128, 2, 0, 252
        .size expression, .-expression
