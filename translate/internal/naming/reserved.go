package naming

import (
	"strings"

	"github.com/forgram/forgram/engine/slog"
)

// Each list has a space on both sides of every word.
const (
	operatorWords = " as cneg discontiguous div divmod dynamic implies in initialization is meta_predicate mod" +
		" module_transparent multifile naf neg neq nimplies nin or public rdiv rem table tdiv thread_initialization" +
		" thread_local tnot volatile with xor true false "

	typeWords = " int str set rel enum sum "

	constraintWords = " un inters diff subset disj size set integer pair rel ssubset sdiff less smin smax sum dom ran inv id" +
		" comp dres dares rres rares rimg oplus pfun apply applyTo dompf comppf drespf foreach exists forall let ris bool "

	commandWords = " dec delay solved glb_state call solve t_solve p_t_solve prolog_call ruq_call sf_call name arg functor" +
		" var nonvar ground nl write read assert consult consult_lib add_lib listing abolish halt help h time timeout" +
		" trace notrace label nolabel labeling mode strategy final nofinal int_solver irules noirules neq_elim" +
		" noneq_elim ran_elim noran_elim comp_elim nocomp_elim fix_size nofix_size groundsol nogroundsol show_min" +
		" noshow_min prover_all_strategies type_check notype_check idef_type reset_types type_of type_decs expand_type" +
		" vcg vcace vcgce findh findhn ttf applydnf applysp applyst applyii applysc applyex prunett gentc writett" +
		" writetc exporttt setpp parameters variables axiom invariant initial operation theorem def_type dec_p_type" +
		" dec_pp_type def_to update_time update_count check_sat_vc check_unsat_vc check_aux write_ok write_to write_err "
)

func listed(list, name string) bool { return strings.Contains(list, " "+name+" ") }

// IsReservedAtom reports whether a type or a constructor cannot have this name.
func IsReservedAtom(name string) bool { return listed(operatorWords, name) || listed(typeWords, name) }

// IsReservedPredicate reports whether a clause of ours cannot have this name.
func IsReservedPredicate(name string) bool {
	return listed(operatorWords, name) || listed(commandWords, name) || slog.Helper(name) != "" ||
		listed(constraintWords, name) || listed(constraintWords, strings.TrimPrefix(name, "n"))
}
