# Kern County, 21 July 1952, recorded at Taft (PEER NGA-West2, RSN15). The chapter does not say which
# component it used, so the building takes each in turn.
first: taft-021
second: taft-111
vertical: taft-up
# The chapter's Loma Prieta segment is not at hand. Treasure Island (RSN808), also a soft site, stands in.
segment_record: treasure-island-090
