//! From a graph to Cranelift's instructions.
//!
//! Inputs and constants are loaded anew for each operation, so no register is spent on them. The
//! load of a right operand folds into the operation. Functions and callees are reached by their
//! addresses, so nothing is linked. The only branch is at the end, for outputs that are not finite.

use std::ffi::c_int;
use std::sync::Arc;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64, I32};
use cranelift_codegen::ir::{
    AbiParam, Function, InstBuilder, MemFlags, Signature, StackSlot, StackSlotData, StackSlotKind,
    Type, Value,
};
use cranelift_codegen::isa::TargetFrontendConfig;

use crate::codegen::graph::{
    Binary, Callee, Graph, Node, Numbers, Op, Operator, Shape, Unary, real,
};
use crate::compact::{Gather, Map};
use crate::{Error, Relation, Result, budget};

/// The most values in an array, for which every offset in bytes fits an `i32`.
const LONGEST_ARRAY: usize = 1 << 27;

/// More outputs than this are tested for finiteness by a call, which uses vector instructions.
const FEW_OUTPUTS: usize = 16;

/// How a function takes its inputs and gives its outputs.
#[derive(Clone, Copy)]
pub(super) enum Convention {
    /// As [`CubaIntegrandFn`](super::CubaIntegrandFn).
    Cuba,
    /// This many arguments, and one result.
    Scalars(usize),
}

/// Evaluates a callee on an array of arguments.
type CallBack = unsafe extern "C" fn(&Callee, *const f64) -> f64;

/// Evaluates a point again, from its inputs to its outputs, if one of those is not finite.
type Mend = unsafe extern "C" fn(&Data, *const f64, *mut f64) -> c_int;

/// What the code is made from and refers to. It must not move once code is made.
pub(super) struct Data {
    pub graph: Arc<Graph>,
    pub shape: Shape,
    constants: Vec<f64>,
    call_back: CallBack,
    mend: Mend,
}

impl Data {
    pub fn new(graph: &Arc<Graph>, shape: Shape, call_back: CallBack, mend: Mend) -> Result<Self> {
        let lengths = [shape.inputs, shape.outputs, most_arguments(graph)];
        if lengths.iter().any(|&length| length > LONGEST_ARRAY) {
            return Err(Error::Jit { message: "an array has more than 2^27 values".into() });
        }
        let constants = graph.constants.iter().map(|literal| literal.real(Numbers::Double));
        let constants = constants.gather::<Result<_>>()?;
        Ok(Self { graph: graph.clone(), shape, constants, call_back, mend })
    }
}

/// Fills the empty `function`.
pub(super) fn translate(
    data: &Data,
    convention: Convention,
    target: TargetFrontendConfig,
    function: &mut Function,
) -> Result<()> {
    let (graph, pointer) = (&*data.graph, target.pointer_type());
    let (types, returns) = match convention {
        Convention::Cuba => (vec![pointer; 4], I32),
        Convention::Scalars(count) => (vec![F64; count], F64),
    };
    function.signature = signature(target, &types, returns);
    let block = function.dfg.make_block();
    let parameters = types.iter().map(|&ty| function.dfg.append_block_param(block, ty)).gather();
    let mut cursor = FuncCursor::new(function);
    cursor.insert_block(block);
    let circular = graph.ops.iter().enumerate().filter_map(|(node, op)| match *op {
        Op::Unary(function @ (Unary::Sin | Unary::Cos), angle) => Some(((function, angle), node)),
        _ => None,
    });
    let (circular, values) = (circular.gather(), vec![None; graph.ops.len()]);
    Translator { graph, data, convention, target, cursor, parameters, slot: None, circular, values }
        .body()
}

struct Translator<'a> {
    graph: &'a Graph,
    data: &'a Data,
    convention: Convention,
    target: TargetFrontendConfig,
    cursor: FuncCursor<'a>,
    parameters: Vec<Value>,
    /// Room for what a call takes or gives in memory.
    slot: Option<StackSlot>,
    /// The sines and cosines, by function and angle.
    circular: Map<(Unary, Node), Node>,
    values: Vec<Option<Value>>,
}

impl Translator<'_> {
    fn body(mut self) -> Result<()> {
        // The sum of the outputs, which is finite only if they all are.
        let mut total = None;
        for (node, destinations) in self.graph.destinations().into_iter().enumerate() {
            budget::poll()?;
            if !self.graph.ops[node].is_leaf() {
                self.values[node] = Some(self.value(node));
            }
            for index in destinations {
                let value = self.value(node);
                if let Convention::Cuba = self.convention {
                    let outputs = self.parameters[3];
                    self.cursor.ins().store(MemFlags::trusted(), value, outputs, offset(index));
                }
                if self.graph.outputs.len() <= FEW_OUTPUTS {
                    total = Some(total.map_or(value, |sum| self.cursor.ins().fadd(sum, value)));
                }
            }
        }
        if let Some(total) = total {
            self.return_if_finite(total);
        }
        let result = match (self.convention, total) {
            (Convention::Scalars(count), Some(output)) => {
                let (slot, pointer) = (self.slot(), self.target.pointer_type());
                for (index, &value) in self.parameters.iter().chain([&output]).enumerate() {
                    self.cursor.ins().stack_store(value, slot, offset(index));
                }
                let [inputs, outputs] =
                    [0, count].map(|at| self.cursor.ins().stack_addr(pointer, slot, offset(at)));
                self.mend(inputs, outputs);
                self.cursor.ins().stack_load(F64, slot, offset(count))
            }
            _ => self.mend(self.parameters[1], self.parameters[3]),
        };
        self.cursor.ins().return_(&[result]);
        Ok(())
    }

    /// Leaves the cursor in the block for a `total` that is not finite.
    fn return_if_finite(&mut self, total: Value) {
        let [done, cold] = [(); 2].map(|()| self.cursor.func.dfg.make_block());
        let probe = self.cursor.ins().fsub(total, total);
        let is_finite = self.cursor.ins().fcmp(FloatCC::Ordered, probe, probe);
        self.cursor.ins().brif(is_finite, done, &[], cold, &[]);
        self.cursor.insert_block(done);
        let result = match self.convention {
            Convention::Cuba => self.cursor.ins().iconst(I32, 0),
            Convention::Scalars(_) => total,
        };
        self.cursor.ins().return_(&[result]);
        self.cursor.insert_block(cold);
        self.cursor.func.layout.set_cold(cold);
    }

    fn mend(&mut self, inputs: Value, outputs: Value) -> Value {
        let data = self.cursor.ins().iconst(self.target.pointer_type(), address(self.data));
        self.call_returning(I32, self.data.mend as *const (), &[data, inputs, outputs])
    }

    fn value(&mut self, node: Node) -> Value {
        if let Some(known) = self.values[node] {
            return known;
        }
        let op = &self.graph.ops[node];
        let operands = self.operands(op);
        let code = self.cursor.ins();
        match (op, &operands[..]) {
            (&Op::Input(index), _) => match self.convention {
                Convention::Scalars(_) => self.parameters[index],
                Convention::Cuba => {
                    code.load(F64, MemFlags::trusted(), self.parameters[1], offset(index))
                }
            },
            (&Op::Constant(index), _) => code.f64const(self.data.constants[index]),
            (Op::Negate(_) | Op::Unary(Unary::Not, _), x) => code.fneg(x[0]),
            (Op::Arithmetic(Operator::Add, _), x) => code.fadd(x[0], x[1]),
            (Op::Arithmetic(Operator::Subtract, _), x) => code.fsub(x[0], x[1]),
            (Op::Arithmetic(Operator::Multiply, _), x) => code.fmul(x[0], x[1]),
            (Op::Arithmetic(Operator::Divide, _), x) => code.fdiv(x[0], x[1]),
            (Op::Unary(Unary::Sqrt, _), x) => code.sqrt(x[0]),
            (Op::Unary(Unary::Abs, _), x) => code.fabs(x[0]),
            (&Op::Unary(function, angle), x) => match self.sine_and_cosine(function, angle) {
                Some(pair) => self.call_sin_cos(pair, x[0])[usize::from(function == Unary::Cos)],
                None => self.call(function.real() as *const (), x),
            },
            (Op::Binary(Binary::Min | Binary::And, _), x) => code.fmin(x[0], x[1]),
            (Op::Binary(Binary::Max | Binary::Or, _), x) => code.fmax(x[0], x[1]),
            (Op::Binary(Binary::Pow, _), x) => self.call(real::pow as *const (), x),
            (Op::Binary(Binary::Atan2, _), x) => self.call(real::angle as *const (), x),
            (&Op::Binary(Binary::Compare(relation), _), x) => self.compare(relation, x[0], x[1]),
            (Op::Select(_), x) => {
                let zero = code.f64const(0.0);
                let nan = self.cursor.ins().f64const(f64::NAN);
                let unless_true = self.choose(FloatCC::LessThan, [x[0], zero], x[2], nan);
                self.choose(FloatCC::GreaterThan, [x[0], zero], x[1], unless_true)
            }
            (&Op::Call(callee, _), x) => self.call_back(&self.graph.callees[callee], x),
        }
    }

    /// A [condition](crate::codegen::graph::logic).
    fn compare(&mut self, relation: Relation, a: Value, b: Value) -> Value {
        let test = match relation {
            Relation::Equal => FloatCC::Equal,
            Relation::NotEqual => FloatCC::NotEqual,
            Relation::Less => FloatCC::LessThan,
            Relation::LessOrEqual => FloatCC::LessThanOrEqual,
            Relation::Greater => FloatCC::GreaterThan,
            Relation::GreaterOrEqual => FloatCC::GreaterThanOrEqual,
        };
        let [holds, fails, undecided] =
            [1.0, -1.0, 0.0].map(|truth: f64| self.cursor.ins().f64const(truth));
        let decided = self.choose(test, [a, b], holds, fails);
        self.choose(FloatCC::Ordered, [a, b], decided, undecided)
    }

    fn choose(
        &mut self,
        test: FloatCC,
        [a, b]: [Value; 2],
        then: Value,
        otherwise: Value,
    ) -> Value {
        let holds = self.cursor.ins().fcmp(test, a, b);
        self.cursor.ins().select(holds, then, otherwise)
    }

    /// A square loads its base once, and a constant goes to the right where the order is free.
    fn operands(&mut self, op: &Op) -> Vec<Value> {
        match *op {
            Op::Arithmetic(_, [a, b]) if a == b => vec![self.value(a); 2],
            Op::Arithmetic(Operator::Add | Operator::Multiply, [a, b])
                if self.graph.literal(a).is_some() =>
            {
                vec![self.value(b), self.value(a)]
            }
            _ => op.operands().iter().map(|&operand| self.value(operand)).gather(),
        }
    }

    /// The nodes of the sine and the cosine of `angle`, if there are both and `function` is one.
    fn sine_and_cosine(&self, function: Unary, angle: Node) -> Option<[Node; 2]> {
        let find = |function| self.circular.get(&(function, angle)).copied();
        find(function).and(Some([find(Unary::Sin)?, find(Unary::Cos)?]))
    }

    /// Computes both in one call, which reduces the angle once.
    fn call_sin_cos(&mut self, nodes: [Node; 2], angle: Value) -> [Value; 2] {
        extern "C" fn sin_cos(angle: f64, cosine: &mut std::mem::MaybeUninit<f64>) -> f64 {
            let (sin, cos) = angle.sin_cos();
            cosine.write(cos);
            sin
        }
        let slot = self.slot();
        let room = self.cursor.ins().stack_addr(self.target.pointer_type(), slot, 0);
        let sine = self.call(sin_cos as *const (), &[angle, room]);
        let cosine = self.cursor.ins().stack_load(F64, slot, 0);
        (self.values[nodes[0]], self.values[nodes[1]]) = (Some(sine), Some(cosine));
        [sine, cosine]
    }

    fn call_back(&mut self, callee: &Callee, arguments: &[Value]) -> Value {
        let slot = self.slot();
        for (index, &argument) in arguments.iter().enumerate() {
            self.cursor.ins().stack_store(argument, slot, offset(index));
        }
        let pointer = self.target.pointer_type();
        let callee = self.cursor.ins().iconst(pointer, address(callee));
        let room = self.cursor.ins().stack_addr(pointer, slot, 0);
        self.call(self.data.call_back as *const (), &[callee, room])
    }

    /// It is made on first use, so that plain arithmetic leaves the stack pointer alone.
    fn slot(&mut self) -> StackSlot {
        *self.slot.get_or_insert_with(|| {
            // Two inputs and an output fit in any case.
            let bytes = offset(most_arguments(self.graph).max(3)) as u32;
            let alignment = size_of::<f64>().ilog2() as u8;
            let data = StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, alignment);
            self.cursor.func.create_sized_stack_slot(data)
        })
    }

    /// Calls a C function that returns an `f64`.
    fn call(&mut self, function: *const (), arguments: &[Value]) -> Value {
        self.call_returning(F64, function, arguments)
    }

    fn call_returning(&mut self, result: Type, function: *const (), arguments: &[Value]) -> Value {
        let types: Vec<_> = arguments.iter().map(|&a| self.cursor.func.dfg.value_type(a)).gather();
        let signature = self.cursor.func.import_signature(signature(self.target, &types, result));
        let function = self.cursor.ins().iconst(self.target.pointer_type(), address(function));
        let call = self.cursor.ins().call_indirect(signature, function, arguments);
        self.cursor.func.dfg.first_result(call)
    }
}

fn signature(target: TargetFrontendConfig, parameters: &[Type], returns: Type) -> Signature {
    Signature {
        params: parameters.iter().copied().map(AbiParam::new).gather(),
        returns: vec![AbiParam::new(returns)],
        call_conv: target.default_call_conv,
    }
}

fn most_arguments(graph: &Graph) -> usize {
    graph.callees.iter().map(|callee| callee.parameters.len()).max().unwrap_or(0)
}

fn address<T>(pointer: *const T) -> i64 {
    pointer.expose_provenance() as i64
}

fn offset(index: usize) -> i32 {
    (index * size_of::<f64>()) as i32
}
