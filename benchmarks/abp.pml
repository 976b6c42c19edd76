/* The complete alternating-bit protocol of families.py, as one would write it for Spin: the same
 * states and steps, with the alternation monitor and deadlock as its only requirements.
 * A channel holds `front` copies of the bit `head`, and then `back` copies of the other bit. */
typedef Channel { bit head; byte front; byte back };
Channel forward, backward;

mtype = { ready, sending, waiting, delivering, acknowledging };
mtype sender = ready, receiver = waiting;
bit sent, expected, acknowledged, in_flight;

#define takes(c, b) (c.front + c.back < CAPACITY && (c.back == 0 || b != c.head))
#define put(c, b) if :: c.front == 0 -> c.head = b; c.front = 1 \
                     :: c.front > 0 && b == c.head -> c.front++ \
                     :: else -> c.back++ fi
#define pop(c) c.front--; if :: c.front == 0 -> c.front = c.back; c.back = 0; \
                                                c.head = (c.front > 0 && !c.head) \
                             :: else fi
#define on_ack if :: backward.head == sent -> sender = ready; sent = !sent :: else fi
#define on_packet acknowledged = forward.head; \
                  receiver = (acknowledged == expected -> delivering : acknowledging)
#define after_ack receiver = waiting; acknowledged = 0

active proctype system() {
    do
    :: d_step { sender == ready -> assert(!in_flight); in_flight = 1; sender = sending }
    :: d_step { sender == sending -> sender = waiting }
    :: d_step { sender == sending && takes(forward, sent) -> put(forward, sent); sender = waiting }
    :: d_step { sender == waiting -> sender = sending }
    :: d_step { sender == waiting && backward.front > 0 -> on_ack }
    :: d_step { sender == waiting && backward.front > 0 -> on_ack; pop(backward) }
    :: d_step { receiver == waiting && forward.front > 0 -> on_packet }
    :: d_step { receiver == waiting && forward.front > 0 -> on_packet; pop(forward) }
    :: d_step { receiver == delivering -> assert(in_flight); in_flight = 0; expected = !expected;
                receiver = acknowledging }
    :: d_step { receiver == acknowledging -> after_ack }
    :: d_step { receiver == acknowledging && takes(backward, acknowledged) ->
                put(backward, acknowledged); after_ack }
    od
}
