const status = 200
f(status)

// becomes

var _11nuydd$0 = 200;
f(_11nuydd$0);
