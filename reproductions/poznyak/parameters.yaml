# The paper's records are not public. These stand in for them, from two dense arrays.

# Parkfield, 28 September 2004, at eight stations of the UPSAR array: east, north and up at each.
support_records: [
  upsar-05-090, upsar-05-360, upsar-05-up,
  upsar-06-090, upsar-06-360, upsar-06-up,
  upsar-07-090, upsar-07-360, upsar-07-up,
  upsar-08-090, upsar-08-360, upsar-08-up,
  upsar-09-090, upsar-09-360, upsar-09-up,
  upsar-11-090, upsar-11-360, upsar-11-up,
  upsar-12-090, upsar-12-360, upsar-12-up,
  upsar-13-090, upsar-13-360, upsar-13-up,
]

# For event 10: the same earthquake at three stations roughly 150 m apart.
local_records: [
  upsar-01-090, upsar-01-360, upsar-01-up,
  upsar-02-090, upsar-02-360, upsar-02-up,
  upsar-03-090, upsar-03-360, upsar-03-up,
]

# For event 22: SMART-1 event 45 at three stations about 200 m apart. Horizontals only, on no common clock.
regional_records: [
  smart1-c00-ew, smart1-c00-ns,
  smart1-i01-ew, smart1-i01-ns,
  smart1-i03-ew, smart1-i03-ns,
]
