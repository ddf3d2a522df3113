//! Swings a double pendulum by the equations that `build.rs` derives, and checks its energy.

mod motion {
    include!(concat!(env!("OUT_DIR"), "/motion.rs"));
}

/// The two angles, and their rates.
type State = [f64; 4];

const MASSES: [f64; 2] = [1.0, 0.5];
const LENGTHS: [f64; 2] = [1.0, 0.75];
const GRAVITY: f64 = 9.81;
const STEPS_IN_A_SECOND: u32 = 2000;

fn rates([q1, q2, w1, w2]: State) -> State {
    motion::rates(q1, q2, w1, w2, MASSES[0], MASSES[1], LENGTHS[0], LENGTHS[1], GRAVITY)
}

fn energy([q1, q2, w1, w2]: State) -> f64 {
    motion::energy(q1, q2, w1, w2, MASSES[0], MASSES[1], LENGTHS[0], LENGTHS[1], GRAVITY)
}

/// One step of the classical Runge-Kutta method.
fn advance(state: State, dt: f64) -> State {
    let along = |slope: State, time: f64| std::array::from_fn(|i| state[i] + time * slope[i]);
    let k1 = rates(state);
    let k2 = rates(along(k1, dt / 2.0));
    let k3 = rates(along(k2, dt / 2.0));
    let k4 = rates(along(k3, dt));
    along(std::array::from_fn(|i| k1[i] + 2.0 * (k2[i] + k3[i]) + k4[i]), dt / 6.0)
}

fn main() {
    let mut state = [2.0, 2.5, 0.0, 0.0];
    let initial = energy(state);
    println!("time   angle 1   angle 2   energy");
    for second in 0..=10 {
        println!("{second:4} {:9.4} {:9.4}   {:.8}", state[0], state[1], energy(state));
        assert!((energy(state) - initial).abs() < 1e-6, "the energy has drifted");
        for _ in 0..STEPS_IN_A_SECOND {
            state = advance(state, 1.0 / f64::from(STEPS_IN_A_SECOND));
        }
    }
}
