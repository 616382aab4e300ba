/*
 * Perl's statements and expressions, over the terminals that TokenFeed makes of the lexer's tokens.
 *
 * Every decision here takes one terminal, so the generated parser is all switches and never
 * simulates its ATN, which is slow until the JVM is warm. Two things keep it so: TokenFeed does the
 * looking ahead, and an expression is read as a flat chain, to which Chain applies precedence.
 * A block is one terminal, parsed when someone asks. The lexer has matched all brackets, so one
 * CLOSE serves for every kind.
 */
parser grammar PerlParser;

options { TokenLabelType = Terminal; }

tokens {
    IF, ELSIF, ELSE, WHILE, FOR, CONTINUE, TRY, CATCH, FINALLY, BLOCK_KEYWORD, MODIFIER,
    PACKAGE, USE, FORMAT, FORMAT_BODY, NAME, VERSION,
    SUB_SCOPE, NAMED_SUB, ANONYMOUS_SUB, SPECIAL_SUB, PROTOTYPE, ATTRIBUTE,
    SIGNATURE, FOREIGN_SIGNATURE, PARAMETER, SEPARATOR, FIELD_WITH_BLOCK,
    DECLARATOR, VARIABLE, CAST, POSTFIX_CAST, POSTFIX_SLICE, LITERAL, WORDS, TABLE, BLOCK,

    // Words, by how they take their arguments.
    BARE_WORD, FUNCTION, UNARY_OPERATOR, LIST_OPERATOR, JUMP, METHOD, METHOD_FIRST,
    INDIRECT_BLOCK, INDIRECT_OBJECT, INDIRECT_CAST, METHOD_BEFORE_LIST, INVOCANT,

    PREFIX, POSTFIX, INFIX, ASSIGNMENT, ARROW, QUESTION, COLON, SEMICOLON,
    COMMA, LAST_COMMA, // The latter has no term after it.
    OPEN_PAREN, OPEN_ARRAY, OPEN_HASH, OPEN_SUBSCRIPT, OPEN_DEREFERENCE, CLOSE,
    UNEXPECTED
}

@header {
import org.jspecify.annotations.Nullable;
}

@members {
Terms terms;
Chain chain;

/** Each statement gets a token stream of its own. */
PerlParser() {
    this(null);
}

@Override
public Terminal match(int type) {
    return (Terminal) super.match(type);
}

/** The end of the last terminal taken. */
private int end() {
    return ((Terminal) _input.LT(-1)).end();
}

private Name name(Terminal terminal) {
    return terminal == null ? null : terms.name(terminal);
}

private Block block(Terminal terminal) {
    return terminal == null ? null : terms.block(terminal);
}

private boolean is(Terminal terminal, String spelling) {
    return terminal != null && terms.spelling(terminal).equals(spelling);
}
}

// Statements

// StatementReader runs this loop itself, to recover between statements and to take their labels.
statements
    : statement[null, 0]* EOF
    ;

statement[@Nullable String label, int from] returns [Stmt node]
    : body=expression
      ( keyword=MODIFIER condition=expression terminator
        { String modifier = is($keyword, "foreach") ? "for" : terms.spelling($keyword);
          $node = new Stmt.Modified($body.node, modifier, $condition.node, $from, end()); }
      | terminator { $node = new Stmt.Expression($body.node, $from, end()); }
      )
    | BLOCK { $node = new Stmt.Bare($label, block($BLOCK), $from, end()); }
    | ifStatement[$from] { $node = $ifStatement.node; }
    | whileLoop[$label, $from] { $node = $whileLoop.node; }
    | forLoop[$label, $from] { $node = $forLoop.node; }
    | tryStatement[$from] { $node = $tryStatement.node; }
    | keywordBlock[$from] { $node = $keywordBlock.node; }
    | subDefinition[$from] { $node = $subDefinition.node; }
    | packageDeclaration[$from] { $node = $packageDeclaration.node; }
    | useStatement[$from] { $node = $useStatement.node; }
    | FIELD_WITH_BLOCK VARIABLE ATTRIBUTE* BLOCK
      { $node = terms.field($FIELD_WITH_BLOCK, $VARIABLE, $BLOCK); }
    | FORMAT NAME? FORMAT_BODY
      { $node = new Stmt.Format(name($NAME), terms.formatArguments($FORMAT_BODY), $from, end()); }
    ;

terminator
    : SEMICOLON
    | EOF
    ;

ifStatement[int from] returns [Stmt node] locals [List<Stmt.Branch> branches = new ArrayList<>()]
    : IF branch[$branches, is($IF, "unless")] (ELSIF branch[$branches, false])* (ELSE BLOCK)?
      { $node = new Stmt.If(List.copyOf($branches), block($BLOCK), $from, end()); }
    ;

branch[List<Stmt.Branch> branches, boolean negated]
    : OPEN_PAREN expression CLOSE BLOCK
      { $branches.add(new Stmt.Branch($expression.node, $negated, block($BLOCK))); }
    ;

whileLoop[String label, int from] returns [Stmt node]
    : WHILE OPEN_PAREN condition=optional CLOSE body=BLOCK (CONTINUE next=BLOCK)?
      { $node = new Stmt.Loop($label, null, $condition.node, is($WHILE, "until"), null,
            block($body), block($next), $from, end()); }
    ;

forLoop[String label, int from] returns [Stmt node] locals [Expr iterator, Expr list]
    : FOR
      ( loopVariable { $iterator = $loopVariable.node; }
        (group { $list = $group.node; } | WORDS { $list = terms.literal($WORDS); })
        foreachBody[$label, $iterator, $list, $from] { $node = $foreachBody.node; }
      | open=OPEN_PAREN first=optional
        ( CLOSE { $list = new Expr.Group(Terms.items($first.node), true, $open.start(), end()); }
          foreachBody[$label, null, $list, $from] { $node = $foreachBody.node; }
        | SEMICOLON condition=optional SEMICOLON step=optional CLOSE BLOCK
          { $node = new Stmt.Loop($label, $first.node, $condition.node, false, $step.node,
                block($BLOCK), null, $from, end()); }
        )
      )
    ;

loopVariable returns [Expr node]
    : declaration { $node = $declaration.node; }
    | variable { $node = $variable.node; }
    | PREFIX (declaration { $node = $declaration.node; } | variable { $node = $variable.node; })
    ;

foreachBody[String label, Expr iterator, Expr list, int from] returns [Stmt node]
    : body=BLOCK (CONTINUE next=BLOCK)?
      { $node = new Stmt.Foreach($label, $iterator, $list, block($body), block($next), $from, end()); }
    ;

tryStatement[int from] returns [Stmt node] locals [Expr.Variable error]
    : TRY body=BLOCK
      (CATCH (OPEN_PAREN DECLARATOR? VARIABLE CLOSE { $error = terms.variable($VARIABLE); })? handler=BLOCK)?
      (FINALLY cleanup=BLOCK)?
      { $node = new Stmt.Try(block($body), $error, block($handler), block($cleanup), $from, end()); }
    ;

keywordBlock[int from] returns [Stmt node] locals [Expr subject]
    : BLOCK_KEYWORD (OPEN_PAREN expression CLOSE { $subject = $expression.node; })? BLOCK
      { $node = new Stmt.Keyword(terms.spelling($BLOCK_KEYWORD), $subject, block($BLOCK), $from, end()); }
    ;

subDefinition[int from] returns [Stmt node]
    : scope=SUB_SCOPE? NAMED_SUB NAME header (BLOCK | terminator)
      { $node = Declarations.sub(name($NAME), $scope != null && !is($scope, "our"),
            $header.parts.with($NAMED_SUB, block($BLOCK)), $from, end()); }
    | SPECIAL_SUB BLOCK { $node = Declarations.specialSub(name($SPECIAL_SUB), block($BLOCK)); }
    ;

header returns [Declarations.Header parts]
    : { $parts = new Declarations.Header(terms); }
      ( PROTOTYPE { $parts.prototype($PROTOTYPE); }
      | ATTRIBUTE { $parts.attribute($ATTRIBUTE); }
      | signature { $parts.signature($signature.node); }
      | FOREIGN_SIGNATURE { $parts.signature(terms.foreignSignature($FOREIGN_SIGNATURE)); }
      )*
    ;

signature returns [Signature node] locals [List<Signature.Parameter> parameters = new ArrayList<>()]
    : open=SIGNATURE (parameter { $parameters.add($parameter.node); } | SEPARATOR)* CLOSE
      { $node = new Signature(List.copyOf($parameters), null, $open.start(), end()); }
    ;

parameter returns [Signature.Parameter node] locals [Expr fallback]
    : PARAMETER (ASSIGNMENT optional { $fallback = $optional.node; })?
      { String operator = $ASSIGNMENT == null ? "" : terms.spelling($ASSIGNMENT);
        $node = new Signature.Parameter(terms.variable($PARAMETER), operator, $fallback); }
    ;

packageDeclaration[int from] returns [Stmt node]
    : PACKAGE NAME VERSION? header (BLOCK | terminator)
      { $node = $header.parts.ofPackage(
            $PACKAGE, name($NAME), name($VERSION), block($BLOCK), $from, end()); }
    ;

useStatement[int from] returns [Stmt node]
    : USE
      ( VERSION terminator { $node = new Stmt.UseVersion(is($USE, "no"), name($VERSION), $from, end()); }
      | NAME VERSION? optional terminator
        { $node = new Stmt.Use(
              is($USE, "no"), name($NAME), name($VERSION), $optional.node, false, $from, end()); }
      )
    ;

// Expressions

wholeExpression returns [Expr node]
    : expression EOF { $node = $expression.node; }
    ;

optional returns [Expr node]
    : (expression { $node = $expression.node; })?
    ;

expression returns [Expr node] locals [int outer]
    : { $outer = chain.begin(); }
      operand
      ( (operator=INFIX | operator=ASSIGNMENT) { chain.infix($operator); } operand
      | COMMA { chain.comma($COMMA); } operand
      | LAST_COMMA { chain.comma($LAST_COMMA); }
      | QUESTION then=expression COLON { chain.conditional($QUESTION, $then.node); } operand
      )*
      { $node = chain.end($outer); }
    ;

// Named operators that take their arguments without parentheses are prefix operators.
operand
    : ( (operator=PREFIX | operator=UNARY_OPERATOR | operator=JUMP) { chain.prefix($operator, null); }
      | LIST_OPERATOR indirect { chain.prefix($LIST_OPERATOR, $indirect.node); }
      | METHOD_BEFORE_LIST INVOCANT { chain.prefix($METHOD_BEFORE_LIST, terms.object($INVOCANT)); }
      )*
      term { chain.operand($term.node); }
    ;

indirect returns [Expr node]
    : ( INDIRECT_BLOCK { $node = terms.body($INDIRECT_BLOCK); }
      | INDIRECT_OBJECT { $node = terms.object($INDIRECT_OBJECT); }
      | INDIRECT_CAST dereference[$INDIRECT_CAST] { $node = $dereference.node; }
      )?
    ;

term returns [Expr node]
    : primary { $node = $primary.node; }
      ( ARROW afterArrow[$node] { $node = $afterArrow.node; }
      | open=OPEN_SUBSCRIPT optional CLOSE { $node = terms.subscript($node, $open, $optional.node, end()); }
      | OPEN_PAREN optional CLOSE { $node = terms.arguments($node, $optional.node, end()); }
      | POSTFIX { $node = terms.postfix($node, $POSTFIX); }
      )*
    ;

afterArrow[Expr base] returns [Expr node]
    : METHOD { $node = terms.methodCall($base, terms.methodName($METHOD)); }
    | variable { $node = terms.methodCall($base, $variable.node); }
    | open=OPEN_SUBSCRIPT expression CLOSE { $node = terms.arrowSubscript($base, $open, $expression.node, end()); }
    | OPEN_PAREN optional CLOSE { $node = terms.arrowArguments($base, $optional.node, end()); }
    | (cast=POSTFIX_CAST | cast=POSTFIX_SLICE) { $node = terms.postfixDereference($base, $cast); }
    ;

primary returns [Expr node]
    : variable { $node = $variable.node; }
    | (literal=LITERAL | literal=WORDS) { $node = terms.literal($literal); }
    | group { $node = $group.node; }
    | declaration { $node = $declaration.node; }
    | open=OPEN_ARRAY optional CLOSE
      { $node = new Expr.AnonymousArray(Terms.items($optional.node), $open.start(), end()); }
    | open=OPEN_HASH optional CLOSE
      { $node = new Expr.AnonymousHash(Terms.items($optional.node), $open.start(), end()); }
    | TABLE { $node = terms.table($TABLE); }
    | sub=ANONYMOUS_SUB header BLOCK
      { $node = new Expr.AnonymousSub($header.parts.with($sub, block($BLOCK)), $sub.start(), end()); }
    | BARE_WORD indirect { $node = terms.call($BARE_WORD, $indirect.node, null, false, end()); }
    | FUNCTION OPEN_PAREN indirect optional CLOSE
      { $node = terms.call($FUNCTION, $indirect.node, $optional.node, true, end()); }
    | METHOD_FIRST INVOCANT { $node = terms.call($METHOD_FIRST, terms.object($INVOCANT), null, false, end()); }
    ;

group returns [Expr node]
    : open=OPEN_PAREN optional CLOSE
      { $node = new Expr.Group(Terms.items($optional.node), true, $open.start(), end()); }
    ;

variable returns [Expr node]
    : VARIABLE { $node = terms.variable($VARIABLE); }
    | CAST dereference[$CAST] { $node = $dereference.node; }
    ;

dereference[Terminal cast] returns [Expr node]
    : { terms.enter(); }
      ( variable { $node = $variable.node; }
      | OPEN_DEREFERENCE expression CLOSE { $node = $expression.node; }
      | BLOCK { $node = terms.body($BLOCK); }
      )
      { terms.leave(); $node = terms.dereference($cast, $node, end()); }
    ;

declaration returns [Expr node] locals [Expr targets]
    : DECLARATOR NAME? backslash=PREFIX?
      (variable { $targets = $variable.node; } | group { $targets = $group.node; })
      ATTRIBUTE*
      { $node = $backslash == null
            ? terms.declare($DECLARATOR, $targets, end())
            : terms.declareReference($DECLARATOR, $backslash, $targets, end()); }
    ;
