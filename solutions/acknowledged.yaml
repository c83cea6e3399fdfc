# Findings that are known, and so don't fail `grader check`. Written by `grader check --acknowledge`.
# An entry is matched by its problem, its rule and what is written, not by its line. You may add a `note`.
format: 1
findings:
- problem: '9.4'
  rule: wrong-operator
  written: 10^{-c/B} = A = 881 \text{ MPa}
- problem: '9.36'
  rule: wrong-operator
  written: N_{f2} = \frac{1}{2} \left(\frac{191.8}{900} \right)^{1(-0.102)} = 1.908 \times 10^6 \text{ cycles}
- problem: '9.44'
  rule: column-heading
  written: N_j
- problem: '13'
  rule: wrong-law
  written: K_I = (6M/bw^3) \sqrt{\pi a}
- problem: '13'
  rule: missing-factor
  written: \sigma = M/I = M \frac{32}{\pi d^3}
- problem: '14'
  rule: arithmetic
  written: a_1 = 70 = 0.25
- problem: '14'
  rule: arithmetic
  written: a_2 = 170 = 0.75
- problem: '14'
  rule: arithmetic
  written: I = 0.84^4 \left[ \frac{1}{0.25} - \frac{1}{0.75} - 4 \ln 3 + 6 \cdot \frac{1}{2} - 2 \left( \frac{1}{70} - \frac{1}{170} \right) + \frac{1}{3} \left( \frac{27}{1000} - \frac{1}{1000} \right) \right] = 0.819
- problem: '14'
  rule: lost-superscript
  written: \Delta N_{12} = 2.10 \times 24 = 33.6 \text{ Mc}
- problem: '14.8'
  rule: wrong-constant
  written: C = 10^{-8} \text{ m/cycle}
- problem: '14.8'
  rule: linear-slope-on-log-axes
  written: m = \frac{10^{-4} - 10^{-6}}{52 - 14} = 2.61 \times 10^{-6} \frac{\text{m}}{\text{cycle} \cdot \text{MPa} \sqrt{\text{m}}}
- problem: '14.8'
  rule: root-scope
  written: \Delta \sigma = \frac{\Delta K}{Y \sqrt{\pi a}} = \frac{10 \times 10^6 \text{ Pa} \cdot \text{m}^{1/2}}{1.12 \times \sqrt{\pi} \times 1 \times 10^{-3}} = 1.59 \times 10^8 \text{ Pa} = 159 \text{ MPa}
- problem: '14.8'
  rule: copied-value
  written: \Delta \sigma = \frac{\Delta K}{Y \sqrt{\pi a}} = \frac{10 \times 10^6 \text{ Pa} \cdot \text{m}^{1/2}}{1.12 \times \sqrt{\pi} \times 1 \times 10^{-3}} = 1.59 \times 10^8 \text{ Pa} = 159 \text{ MPa}
- problem: '14.8'
  rule: missing-term
  written: 10^{-8} \left(\frac{\text{m}}{\text{cycle}} \right) \times 10^5 \text{ cycles} \times (1.12 \times 159 \times 10^6 \sqrt{\pi})^{2.61 \times 10^{-6}} \left(1 - \frac{2.61 \times 10^{-6}}{2} \right)
- problem: '14.10'
  rule: implausible-value
  written: \frac{da}{dN} = 0.5 \times 10^6 \Delta K^{3.5}
- problem: '14.10'
  rule: wrong-constant
  written: f\left(\frac{a}{w}\right) = \frac{2 + \frac{a}{w}}{\left(1 - \frac{a}{w}\right)^{3/2}} \left[0.866 + 4.64 \left(\frac{a}{w}\right) - 13.32 \left(\frac{a}{w}\right)^2 + 14.72 \left(\frac{a}{w}\right)^3 - 5.60 \left(\frac{a}{w}\right)^4 \right]
- problem: '14.10'
  rule: outside-validity
  written: The compact specimen's formula holds for a/W from 0.2 to 1, but here a/W is 0.1.
- problem: '14.10'
  rule: stray-exponent
  written: \frac{2 + 0.1}{\left(1 - 0.1\right)^{3/2}} \left[0.866 + 4.64 (0.1) - 13.32 (0.1)^2 + 14.72 (0.1)^3 - 5.60 (0.1)^4 \right]^2
- problem: '14.10'
  rule: missing-answer
  written: The crack growth rate is asked for, and no value for it was found.
- problem: '14.19'
  rule: stray-factor
  written: N_f^\alpha = \frac{C}{\Delta\sigma} = \frac{4.62 \times 10^2 \text{ MPa}}{\frac{1}{4.34 \times 10^{-2}} 180 \text{ MPa}} = 2.57
- problem: '14.19'
  rule: missing-exponent
  written: N_f = (2.57)
- problem: '15'
  rule: algebra
  written: 60 = 40 \frac{0.84}{1.6} \sqrt{\pi \times 0.02 a_c}
- problem: '15'
  rule: sign
  written: 0.84^4 \left[ -\frac{1}{a} - 4 \ln a + 6a - 2\alpha^2 + \frac{1}{3} \alpha^3 \right]_{0.25}^{0.869}
- problem: '17.1'
  rule: dimension-mismatch
  written: A = 4 \times 10^{-13} (\text{MN m}^{-2})^4 \text{ m}^{-1}
- problem: '17.2'
  rule: log-for-division
  written: a = \ln\left(\frac{\Delta\sigma_2}{\Delta\sigma_1}\right) \times \ln\left(\frac{N_{f2}}{N_{f1}}\right) = \ln\left(\frac{200}{280}\right) \times \ln\left(\frac{10^7}{10^5}\right)
- problem: '17.2'
  rule: missing-exp
  written: N_f = \frac{\ln\left(\frac{C}{\Delta\sigma}\right)}{a} = 5.3 \times 10^8 \text{ cycles}
- problem: '17.4'
  rule: missing-exponent
  written: a_c = \frac{K_C^2}{\sigma^2 \pi} = \frac{(200 \text{ MN m}^{-2})^2}{(478.3 \text{ MN m}^{-2}) \pi} = 0.056 \text{ m}
- problem: '17.4'
  rule: dimension-mismatch
  written: A = 2.44 \times 10^{-14} (\text{MNm}^{-2})^4 \text{m}^{-1}
- problem: '17.4'
  rule: missing-exponent
  written: (3000 - 0) = \frac{1}{2.44 \times 10^{-14} \times 478.3 \times \pi^2} \times \left( \frac{1}{a_i} - \frac{1}{0.040} \right)
- problem: '17.4'
  rule: root-scope
  written: P = \frac{\Delta K t}{r \sqrt{\pi a_i}} = \frac{(200 \times 10^6) (0.04)}{\frac{7.5}{2} \times \sqrt{\pi} \times 0.0160} = 9.5 \text{ MNm}^{-2}
- problem: '17.4'
  rule: wrong-law
  written: P = \frac{\Delta K t}{r \sqrt{\pi a_i}} = \frac{(200 \times 10^6) (0.04)}{\frac{7.5}{2} \times \sqrt{\pi} \times 0.0160} = 9.5 \text{ MNm}^{-2}
