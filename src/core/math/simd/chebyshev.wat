;; Clenshaw's recurrence for three Chebyshev series and their derivatives, at two epochs at once: one in each lane.
;; Every operation rounds as in chebyshevWithRate (../chebyshev.ts), so the sums have the same bits.
;;
;; Memory, in bytes:
;;       0  256 epochs
;;    2048  for each epoch, the address of its record, as a 32-bit integer
;;    4096  for each pair of epochs, six vectors: the three sums, then their rates
;;   16384  records: midpoint, radius, and the terms of each series
(module
  (memory (export "memory") 1 1)

  ;; The first of the three series starts $skip bytes into a record. There must be at least one pair.
  (func (export "sum") (param $pairs i32) (param $skip i32) (param $terms i32)
    (local $pair i32) (local $out i32) (local $k i32)
    ;; The address of the first series' current term in each lane, and the bytes from there to the other two series.
    (local $p i32) (local $q i32) (local $second i32) (local $third i32)
    (local $x v128) (local $twice v128) (local $radius v128) (local $next v128) (local $zero v128)
    ;; For the series a, b and c: the last two values of the recurrence, and of its derivative.
    (local $a1 v128) (local $a2 v128) (local $da1 v128) (local $da2 v128)
    (local $b1 v128) (local $b2 v128) (local $db1 v128) (local $db2 v128)
    (local $c1 v128) (local $c2 v128) (local $dc1 v128) (local $dc2 v128)

    (local.set $second (i32.mul (local.get $terms) (i32.const 8)))
    (local.set $third (i32.mul (local.get $terms) (i32.const 16)))
    (loop $eachPair
      (local.set $p (i32.load offset=2048 (i32.mul (local.get $pair) (i32.const 8))))
      (local.set $q (i32.load offset=2052 (i32.mul (local.get $pair) (i32.const 8))))

      ;; x = (et - midpoint) / radius
      (local.set $radius (v128.load64_lane offset=8 1 (local.get $q) (v128.load64_zero offset=8 (local.get $p))))
      (local.set $x (f64x2.div
        (f64x2.sub (v128.load (i32.mul (local.get $pair) (i32.const 16)))
          (v128.load64_lane 1 (local.get $q) (v128.load64_zero (local.get $p))))
        (local.get $radius)))
      (local.set $twice (f64x2.add (local.get $x) (local.get $x)))
      (local.set $a1 (local.get $zero)) (local.set $a2 (local.get $zero))
      (local.set $da1 (local.get $zero)) (local.set $da2 (local.get $zero))
      (local.set $b1 (local.get $zero)) (local.set $b2 (local.get $zero))
      (local.set $db1 (local.get $zero)) (local.set $db2 (local.get $zero))
      (local.set $c1 (local.get $zero)) (local.set $c2 (local.get $zero))
      (local.set $dc1 (local.get $zero)) (local.set $dc2 (local.get $zero))

      ;; From the last term down to the second.
      (local.set $k (i32.sub (local.get $second) (i32.const 8)))
      (local.set $p (i32.add (local.get $p) (i32.add (local.get $skip) (local.get $k))))
      (local.set $q (i32.add (local.get $q) (i32.add (local.get $skip) (local.get $k))))
      (if (local.get $k) (then
        (loop $eachTerm
          ;; da = 2 a1 + 2x da1 - da2, and a = term + (2x a1 - a2); then the same for b and c.
          (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $a1) (local.get $a1))
            (f64x2.mul (local.get $twice) (local.get $da1))) (local.get $da2)))
          (local.set $da2 (local.get $da1))
          (local.set $da1 (local.get $next))
          (local.set $next (f64x2.add
            (v128.load64_lane 1 (local.get $q)
              (v128.load64_zero (local.get $p)))
            (f64x2.sub (f64x2.mul (local.get $twice) (local.get $a1)) (local.get $a2))))
          (local.set $a2 (local.get $a1))
          (local.set $a1 (local.get $next))

          (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $b1) (local.get $b1))
            (f64x2.mul (local.get $twice) (local.get $db1))) (local.get $db2)))
          (local.set $db2 (local.get $db1))
          (local.set $db1 (local.get $next))
          (local.set $next (f64x2.add
            (v128.load64_lane 1 (i32.add (local.get $q) (local.get $second))
              (v128.load64_zero (i32.add (local.get $p) (local.get $second))))
            (f64x2.sub (f64x2.mul (local.get $twice) (local.get $b1)) (local.get $b2))))
          (local.set $b2 (local.get $b1))
          (local.set $b1 (local.get $next))

          (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $c1) (local.get $c1))
            (f64x2.mul (local.get $twice) (local.get $dc1))) (local.get $dc2)))
          (local.set $dc2 (local.get $dc1))
          (local.set $dc1 (local.get $next))
          (local.set $next (f64x2.add
            (v128.load64_lane 1 (i32.add (local.get $q) (local.get $third))
              (v128.load64_zero (i32.add (local.get $p) (local.get $third))))
            (f64x2.sub (f64x2.mul (local.get $twice) (local.get $c1)) (local.get $c2))))
          (local.set $c2 (local.get $c1))
          (local.set $c1 (local.get $next))

          (local.set $p (i32.sub (local.get $p) (i32.const 8)))
          (local.set $q (i32.sub (local.get $q) (i32.const 8)))
          (br_if $eachTerm (local.tee $k (i32.sub (local.get $k) (i32.const 8)))))))

      ;; sum = first term + (x a1 - a2), and rate = (a1 + x da1 - da2) / radius
      (local.set $out (i32.mul (local.get $pair) (i32.const 96)))
      (v128.store offset=4096 (local.get $out) (f64x2.add
        (v128.load64_lane 1 (local.get $q)
          (v128.load64_zero (local.get $p)))
        (f64x2.sub (f64x2.mul (local.get $x) (local.get $a1)) (local.get $a2))))
      (v128.store offset=4144 (local.get $out) (f64x2.div
        (f64x2.sub (f64x2.add (local.get $a1) (f64x2.mul (local.get $x) (local.get $da1))) (local.get $da2))
        (local.get $radius)))
      (v128.store offset=4112 (local.get $out) (f64x2.add
        (v128.load64_lane 1 (i32.add (local.get $q) (local.get $second))
          (v128.load64_zero (i32.add (local.get $p) (local.get $second))))
        (f64x2.sub (f64x2.mul (local.get $x) (local.get $b1)) (local.get $b2))))
      (v128.store offset=4160 (local.get $out) (f64x2.div
        (f64x2.sub (f64x2.add (local.get $b1) (f64x2.mul (local.get $x) (local.get $db1))) (local.get $db2))
        (local.get $radius)))
      (v128.store offset=4128 (local.get $out) (f64x2.add
        (v128.load64_lane 1 (i32.add (local.get $q) (local.get $third))
          (v128.load64_zero (i32.add (local.get $p) (local.get $third))))
        (f64x2.sub (f64x2.mul (local.get $x) (local.get $c1)) (local.get $c2))))
      (v128.store offset=4176 (local.get $out) (f64x2.div
        (f64x2.sub (f64x2.add (local.get $c1) (f64x2.mul (local.get $x) (local.get $dc1))) (local.get $dc2))
        (local.get $radius)))

      (local.set $pair (i32.add (local.get $pair) (i32.const 1)))
      (br_if $eachPair (i32.lt_u (local.get $pair) (local.get $pairs))))))
